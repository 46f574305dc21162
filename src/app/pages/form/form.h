/* Fills a box on a page with groups of values, links and text. All strings are plain UTF-8. */
#pragma once

#include "app/pages/form/file-link.h"
#include "app/pages/form/link.h"

typedef enum {
  IBISCOPE_GROUP_SHEET, /* a card with one value to a line, and columns for the corners */
  IBISCOPE_GROUP_STRIP, /* values and links side by side, where height is precious */
} IbiscopeGroupStyle;

typedef struct {
  IbiscopePage *page;
  GtkBox *box;
  gboolean is_narrow; /* prefer short values */

  /* private */
  IbiscopeGroupStyle style;
  char title[512];
  GtkWidget *group;
  int n_lines;
  gboolean has_corner_headings;
} IbiscopeForm;

typedef struct {
  const char *name;
  const IbisNode *name_leads_to;      /* may be NULL */
  const char *values[IBIS_N_CORNERS]; /* only the first, unless the value has corners */
  IbisPlace value_leads_to;
  IbiscopeFileLink *value_follows; /* for a value that leads out of the file; may be NULL */
  const char *name_tooltip;
  const char *tooltip; /* of the values */
  IbiscopeAnchor anchor;
  IbiscopeValue edits; /* as a whole: the form tells the corners apart */
} IbiscopeEntry;

/* Empties @box. */
IbiscopeForm ibiscope_form_start(IbiscopePage *page, GtkBox *box);

/* Begins a group, which appears only once something is added to it. @title may be NULL. */
void ibiscope_form_group(IbiscopeForm *form, IbiscopeGroupStyle style, const char *title);
void ibiscope_form_add(IbiscopeForm *form, const IbiscopeEntry *entry);

/* Adds a button to the current group. @run is called once any value being typed has been applied.
 */
void ibiscope_form_add_command(IbiscopeForm *form, const char *text,
                               void (*run)(IbiscopePage *page));

/* Adds a button for a new subparameter to the current group, if @node can take one. */
void ibiscope_form_offer_params(IbiscopeForm *form, const IbisNode *node);

/* Links to each IbisPlace in @places, in a group of their own unless they fit the open strip. */
void ibiscope_form_add_links(IbiscopeForm *form, const char *title, GArray *places,
                             IbiscopeLinkText text, guint n_first);

/* These stand outside any group. */
void ibiscope_form_add_heading(IbiscopeForm *form, const char *title);
void ibiscope_form_add_remark(IbiscopeForm *form, const char *text, IbiscopeAnchor anchor);

/* Text from the file, with its own line breaks and alignment. That of an anchored node is editable.
 */
void ibiscope_form_add_text(IbiscopeForm *form, const char *text, IbiscopeAnchor anchor);
