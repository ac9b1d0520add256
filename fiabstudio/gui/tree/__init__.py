"""The editor of fault trees."""
