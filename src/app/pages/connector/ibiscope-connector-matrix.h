/* One matrix of a connector's section as a heat map, read or expanded on a worker. Where there is
 * none to show, it says why. */
#pragma once

#include <gtk/gtk.h>

#include "app/pages/connector/connector-study.h"

#define IBISCOPE_TYPE_CONNECTOR_MATRIX (ibiscope_connector_matrix_get_type())
G_DECLARE_FINAL_TYPE(IbiscopeConnectorMatrix, ibiscope_connector_matrix, IBISCOPE, CONNECTOR_MATRIX,
                     GtkBox)

/* Signal "row-chosen" (int row): the user moved the cursor to that row. */

/* As the file has it, with its rows numbered. */
void ibiscope_connector_matrix_show_written(IbiscopeConnectorMatrix *self, IbisSnapshot *snapshot,
                                            const IbisNode *section, IbisCnQuantity quantity);

/* For the pins of @study, with the cursor in the row of @pin. @section is a name in its chain. */
void ibiscope_connector_matrix_show_expanded(IbiscopeConnectorMatrix *self, IbiscopeStudy *study,
                                             IbisText section, IbisCnQuantity quantity, int pin);

IbisKeywordId ibiscope_connector_matrix_keyword(IbisCnQuantity quantity);
