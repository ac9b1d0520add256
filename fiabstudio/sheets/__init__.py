"""Files and pasted text into sheets; sheets into life data and logs."""
