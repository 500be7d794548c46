"""The link, which the browser writes, and the actions that lead from one link to the next."""
