"""One algorithm per file; `dispatch.solve` runs any of them."""
