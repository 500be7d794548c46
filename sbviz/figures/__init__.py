"""Data in, picture out. Nothing here imports Streamlit."""
