"""The Streamlit layer: shell, link state, components and caching."""
