core_tests += {'format': ['keywords', 'open', 'signal-pair', 'views', 'package']}
