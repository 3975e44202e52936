"""A PDF's pages as the sheets that a person would get by retyping them. `reading` is the way in.

integrity, document            the file: whether it is whole, and its pages
glyphs, drawing, annotations   what PDFium finds on a page, as a `page.Page`; nothing below knows PDFium
visibility, words, lines       from single characters to the texts that may each be a cell
layout                         from those to `blocks` of rows, through:
  charts                         the tick labels that are left out
  grids, ruled                   tables with upright lines
  unruled, columns, wrapping     everything else
continuation                   a table that goes on over pages
"""
