/* The picture that a model list names, read on a worker, or a placeholder that says why not. */
#pragma once

#include <adwaita.h>

#include "document/text.h"

#define IBISCOPE_TYPE_CONNECTOR_PICTURE (ibiscope_connector_picture_get_type())
G_DECLARE_FINAL_TYPE(IbiscopeConnectorPicture, ibiscope_connector_picture, IBISCOPE,
                     CONNECTOR_PICTURE, GtkBox)

/* @path is that of the connector file, or NULL for a bundled example. @name may be absent. */
GtkWidget *ibiscope_connector_picture_new(const char *path, IbisText name);
