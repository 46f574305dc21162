/* The one running instance: its command line, its style and the commands that need no file. */
#pragma once

#include <adwaita.h>

#define IBISCOPE_TYPE_APPLICATION (ibiscope_application_get_type())
G_DECLARE_FINAL_TYPE(IbiscopeApplication, ibiscope_application, IBISCOPE, APPLICATION,
                     AdwApplication)

IbiscopeApplication *ibiscope_application_new(void);
