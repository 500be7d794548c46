"""Starting the app from the `sbviz` command."""

from streamlit.web import cli

from sbviz.ui.site import ROOT


def launch(host: str, port: int | None) -> int:
    arguments = ["run", str(ROOT / "app.py"), "--server.address", host]
    if port is not None:
        arguments += ["--server.port", str(port)]
    if host in ("0.0.0.0", "::"):
        # Otherwise Streamlit asks a public service for this machine's address, just to print it.
        arguments += ["--browser.serverAddress", "localhost"]
    cli.main(arguments, prog_name="sbviz", standalone_mode=False)
    return 0
