"""A report's downloads, read back."""

import io

import pandas as pd
from pypdf import PdfReader

from core.report.compare.exports import report_files


def text_of(pdf):
    return " ".join(" ".join(page.extract_text() for page in PdfReader(io.BytesIO(pdf)).pages).split())


def printed(report):
    return text_of(report_files(report)[f"{report.name}.pdf"]())


def exported(report, name):
    return pd.read_csv(io.BytesIO(report_files(report)[name]()))
