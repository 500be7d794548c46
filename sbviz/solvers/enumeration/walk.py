"""Walking the whole tree in batches: depth first to save memory, and in full batches to save time."""

from collections.abc import Iterator
from dataclasses import dataclass

from sbviz.core.run import Run
from sbviz.solvers.enumeration.tree import Nodes, Tree

STAGE = "tree nodes"
_BATCH = 2048
_LEAST_BATCH = 8
_CHILDREN_PER_NODE = 4


@dataclass
class _Queue:
    """The nodes that wait at one depth."""

    parts: list[Nodes]
    size: int = 0
    share: float = 0
    """Of the whole search, if every node's subtree were as large as its siblings'."""

    def push(self, nodes: Nodes, share: float) -> None:
        if len(nodes):
            self.parts.append(nodes)
            self.size += len(nodes)
            self.share += share

    def merged(self) -> Nodes:
        if len(self.parts) > 1:
            self.parts = [Nodes.joined(self.parts)]
        return self.parts[0]

    def put_shortest_first(self) -> None:
        self.parts = [(nodes := self.merged())[nodes.squares.argsort(kind="stable")]]

    def drop(self, count: int) -> float:
        """Forget the first nodes, and return their share."""
        share = self.share * count / self.size
        self.size -= count
        self.parts, self.share = ([self.merged()[count:]], self.share - share) if self.size else ([], 0)
        return share


class Walk:
    def __init__(self, tree: Tree, run: Run) -> None:
        self._tree, self._run = tree, run
        self._batch = _BATCH
        while self._batch > _LEAST_BATCH and not run.budget.fits(self._memory):
            self._batch //= 2
        run.budget.require_memory(self._memory, "The search tree")
        self._queues = [_Queue([]) for _ in tree.levels]
        self._queues[0].push(tree.root, 1)
        self._done = 0.0
        self.tried = [0] * len(tree.levels)
        self.kept = [0] * len(tree.levels)
        """For each level, how many of the nodes tried were not cut."""

    def leaves(self) -> Iterator[Nodes | None]:
        """One item for each step, so that a caller can pause: its leaves, or `None` if it had none."""
        depths, steps, next_dive = len(self._queues), 0, 0
        while (start := self._next_depth()) is not None:
            # Few nodes get near the leaves, and they would wait long for a full batch.
            if is_dive := steps >= next_dive:
                next_dive = steps + max(4 * depths, steps // 4)
            for depth in range(start, depths if is_dive else start + 1):
                if self._queues[depth].size:
                    steps += 1
                    yield self._step(depth, is_dive)

    def _next_depth(self) -> int | None:
        """The deepest full queue, or else the first that is not empty. So no full queue is added to."""
        waiting = [depth for depth, queue in enumerate(self._queues) if queue.size]
        full = (depth for depth in reversed(waiting) if self._queues[depth].size >= self._batch)
        return next(full, waiting[0] if waiting else None)

    def _step(self, depth: int, is_dive: bool) -> Nodes | None:
        queue, is_last = self._queues[depth], depth + 1 == len(self._queues)
        if is_dive and queue.size > self._batch:
            queue.put_shortest_first()
        grown = self._tree.expand(depth, queue.merged()[: self._batch], _CHILDREN_PER_NODE * self._batch)
        share = queue.drop(grown.parents)
        if not is_last:
            self._queues[depth + 1].push(grown.kept, share)
        self.tried[depth] += grown.tried
        self.kept[depth] += len(grown.kept)
        self._done = max(self._done, 1 - sum(each.share for each in self._queues))
        self._run.fraction = self._done
        self._run.spend(STAGE, grown.tried)
        return grown.kept if is_last and len(grown.kept) else None

    @property
    def _memory(self) -> int:
        """Every queue at its fullest, one batch of leaves as Python integers, and the exact matrices."""
        n, size = len(self._tree.levels), self._tree.axes.itemsize
        children = max(_CHILDREN_PER_NODE * self._batch, self._tree.most_children)
        queues = (self._batch + children) * n * ((n + 16) * size + 8)
        return queues + children * (128 * n + 400) + basis_memory(n)


def basis_memory(size: int) -> int:
    return 400 * size**2 + 20_000 * size
