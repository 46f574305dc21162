/* What the user has chosen to see of a connector model. The document keeps it, so that it outlasts
 * the page and is the same on every page of that model. */
#pragma once

#include "analysis/swath.h"
#include "app/session/ibiscope-document.h"

typedef struct {
  IbisFieldSize size; /* all 0 until one is chosen */
  gboolean has_pin;
  IbisFieldPosition pin;
  guint tab;
  char *section; /* the name of the one whose matrices are shown, or NULL */
} IbiscopeConnectorChoice;

/* The choice for @model, which is in the current snapshot. It follows the model across edits, and
 * lasts as long as @document. */
IbiscopeConnectorChoice *ibiscope_connector_choice(IbiscopeDocument *document,
                                                   const IbisNode *model);
