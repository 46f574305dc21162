core_tests += {'check': ['cases', 'incremental']}
