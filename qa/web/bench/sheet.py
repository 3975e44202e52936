"""The page Sheet: a supplier's file as a grid, and the questions about it."""

from flask import Blueprint

from qa.deliveries.uploads import find_upload
from qa.web.bench.entries import delivery_of
from qa.web.pages import page

sheet = Blueprint("sheet", __name__, url_prefix="/bench/<int:number>")


@sheet.get("/files/<int:upload>")
def show(number: int, upload: int) -> str:
    return page("base.html", problem=find_upload(delivery_of(number), upload).name)
