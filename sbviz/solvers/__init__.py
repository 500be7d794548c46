"""One module or package for each method; `dispatch.solve` runs any of them."""
