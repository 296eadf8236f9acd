"""The server behind `acopio`. It answers the browser while Streamlit and the pages are still loading."""
