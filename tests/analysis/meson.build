core_tests += {'analysis': ['curve', 'driving-state']}
