"""The process behind one job of `jobs.JobQueue`: a task in on stdin, messages out on stdout."""

import ctypes
import os
import pickle
import sys
import threading
import time
from contextlib import suppress

from sbviz.core.errors import InputError

_FULL_SPEED_SECONDS = 4
"""Of processor time. Starting takes about one."""
_BELOW_NORMAL_ON_WINDOWS = 0x4000


def give_way(most: int) -> None:
    """Lower the priority by a step for each further second of processor time, up to a niceness of `most`.

    At a low priority from the start, a worker on a busy machine would not even finish its imports.
    """
    for niceness in range(1, most + 1):
        while time.process_time() < _FULL_SPEED_SECONDS + niceness - 1:
            time.sleep(0.25)
        if sys.platform == "win32":
            ctypes.windll.kernel32.SetPriorityClass(ctypes.c_void_p(-1), _BELOW_NORMAL_ON_WINDOWS)
        elif niceness > os.nice(0):
            # The group, since on Linux each thread has a priority of its own.
            with suppress(OSError):
                os.setpriority(os.PRIO_PGRP, os.getpid(), niceness)


def main() -> None:
    threading.Thread(target=give_way, args=(int(sys.argv[1]),), daemon=True).start()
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
