"""The one level at which every test is judged. Headings and sentences say “5 %” in words."""

RISK = 0.05
