import streamlit as st

from sbviz.ui.site import MAIN_SCRIPT, routes

app = st.App(MAIN_SCRIPT, routes=routes())
