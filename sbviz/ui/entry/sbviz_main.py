"""The script that Streamlit runs. It stands alone, because Streamlit puts its folder on `sys.path`."""

from sbviz.ui.shell import run_app

if __name__ == "__main__":
    run_app()
