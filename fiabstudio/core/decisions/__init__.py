"""From a law to a maintenance decision."""
