"""Teaching a form by pointing: the file as a grid, its questions, and from an answer to the next layout."""
