core_tests += {'format': ['edit-names', 'edit-parts', 'edit-sheets', 'keywords', 'open', 'signal-pair', 'views', 'package']}
