"""Tests of goodness of fit, with p-values that hold under estimation and censoring."""
