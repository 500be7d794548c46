"""A slow network between the browser and the test's own server."""

import asyncio
import threading
from contextlib import contextmanager, suppress


@contextmanager
def delayed(server, delay):
    """Gives the address of a relay that holds back each WebSocket message for `delay()` seconds, in order."""
    loop = asyncio.new_event_loop()

    async def forward(reader, writer, data, is_slow):
        queue = asyncio.Queue()

        async def deliver():
            while (item := await queue.get())[1]:
                await asyncio.sleep(item[0] - loop.time())
                writer.write(item[1])
            writer.close()

        delivery = loop.create_task(deliver())
        with suppress(OSError):
            while data := data or await reader.read(2**20):
                queue.put_nowait((loop.time() + (delay() if is_slow else 0), data))
                data = b""
        queue.put_nowait((0, b""))
        await delivery

    async def relay(reader, writer):
        with suppress(OSError, asyncio.CancelledError):
            first = await reader.read(2**16)
            is_slow = b"upgrade: websocket" in first.lower()
            far_reader, far_writer = await asyncio.open_connection("127.0.0.1", server.port)
            await asyncio.gather(
                forward(reader, far_writer, first, is_slow), forward(far_reader, writer, b"", is_slow)
            )

    async def close():
        listener.close()
        others = asyncio.all_tasks() - {asyncio.current_task()}
        for task in others:
            task.cancel()
        await asyncio.gather(*others, return_exceptions=True)

    thread = threading.Thread(target=loop.run_forever)
    thread.start()
    listener = asyncio.run_coroutine_threadsafe(asyncio.start_server(relay, "127.0.0.1", 0), loop).result()
    try:
        yield f"http://127.0.0.1:{listener.sockets[0].getsockname()[1]}"
    finally:
        asyncio.run_coroutine_threadsafe(close(), loop).result()
        loop.call_soon_threadsafe(loop.stop)
        thread.join()
        loop.close()
