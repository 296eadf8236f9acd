"""A report's downloads, read back."""

import io

import pandas as pd
from pypdf import PdfReader

from core.report.compare.exports import report_files


def printed(report):
    pages = PdfReader(io.BytesIO(report_files(report)[f"{report.name}.pdf"]())).pages
    return " ".join(" ".join(page.extract_text() for page in pages).split())


def exported(report, name):
    return pd.read_csv(io.BytesIO(report_files(report)[name]()))
