"""List machinery that methods share: listings, buckets, the class sweep, matching and threads."""
