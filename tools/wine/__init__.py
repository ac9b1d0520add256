"""Runs the tests on Windows CPython and the Windows wheels, under Wine, from Debian 12."""
