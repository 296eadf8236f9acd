"""Acopio's dashboard. Start it with `streamlit run app.py`, or `acopio` once installed."""

if __name__ == "__main__":
    from pages.ui.server.loading import wait_until_loaded

    wait_until_loaded()
    from pages.ui.shell import run

    run()
