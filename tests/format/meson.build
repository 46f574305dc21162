core_tests += {'format': ['keywords', 'open', 'views', 'package']}
