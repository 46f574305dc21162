core_tests += {'check': ['cases', 'incremental', 'saved-forms', 'package']}
