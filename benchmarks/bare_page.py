"""The yardstick for click-to-picture time: a bare Streamlit page that redraws one small chart."""

import plotly.graph_objects as go
import streamlit as st

if st.button("Redraw"):
    st.session_state["clicks"] = st.session_state.get("clicks", 0) + 1
clicks = st.session_state.get("clicks", 0)
st.plotly_chart(go.Figure(go.Bar(y=[3, 1, 4, 1, clicks]), {"title": {"text": f"Click {clicks}"}}))
