core_tests += {'check': ['cases', 'fixes', 'incremental', 'saved-forms', 'package']}
