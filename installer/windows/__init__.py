"""The Windows packages: embedded CPython with the Windows wheels, built on any system."""
