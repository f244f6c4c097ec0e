"""The benchmark behind `make bench`: trellismap against its peers, within one run."""
