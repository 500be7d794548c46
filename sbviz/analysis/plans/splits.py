"""How a random split of the positions divides a solution's profile."""

import math
from dataclasses import dataclass
from fractions import Fraction

from sbviz.core.profile import Profile


@dataclass(frozen=True)
class ProfileSplit:
    """The profiles h and π − h that `unbalanced` lists on the two halves."""

    left: Profile
    right: Profile

    @classmethod
    def of(cls, profile: Profile) -> "ProfileSplit":
        """Halve every count. The odd counts go half to the left, which gets ⌊n/2⌋ positions.

        >>> split = ProfileSplit.of(Profile((-1, 0, 1), (3, 1, 3)))
        >>> split.left.counts, split.right.counts, split.chance
        ((2, 0, 1), (1, 1, 2), Fraction(9, 35))
        """
        odd = [k for k, count in enumerate(profile.counts) if count % 2]
        rounded_up = odd[: len(odd) // 2]
        left = tuple(count // 2 + (k in rounded_up) for k, count in enumerate(profile.counts))
        right = tuple(count - half for count, half in zip(profile.counts, left, strict=True))
        return cls(Profile(profile.values, left), Profile(profile.values, right))

    @property
    def sizes(self) -> tuple[int, int]:
        return self.left.vector_count, self.right.vector_count

    @property
    def chance(self) -> Fraction:
        """That a random split gives one fixed solution these two profiles."""
        halves = zip(self.left.counts, self.right.counts, strict=True)
        fitting = math.prod(math.comb(left + right, left) for left, right in halves)
        return Fraction(fitting, math.comb(self.left.n + self.right.n, self.left.n))
