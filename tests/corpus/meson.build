core_tests += {'corpus': ['round-trip']}
