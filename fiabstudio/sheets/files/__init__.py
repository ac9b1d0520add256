"""Files as people save them, into sheets."""
