"""The process behind one job of `jobs.JobQueue`: a task in on stdin, messages out on stdout."""

import os
import pickle
import sys

from sbviz.core.errors import InputError


def main() -> None:
    channel = os.fdopen(os.dup(1), "wb")
    # Whatever a library prints must not land among the messages.
    os.dup2(2, 1)

    def send(kind: str, value: object) -> None:
        try:
            pickle.dump((kind, value), channel)
            channel.flush()
        except OSError:
            os._exit(0)  # The server has gone, and nobody is left to tell.

    task = pickle.load(sys.stdin.buffer)
    try:
        send("outcome", task.function(task.argument, lambda latest: send("latest", latest)))
    except InputError as error:
        send("refused", str(error))


if __name__ == "__main__":
    main()
