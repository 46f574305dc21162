/* The parts of a node as entries of a form, read as the keyword table describes them. */
#pragma once

#include "app/pages/form/form.h"

/* Of one kind in one form. Only a damaged file comes near it. */
#define IBISCOPE_MAX_ENTRIES 200

/* These add to the current group. */
void ibiscope_form_add_param(IbiscopeForm *form, const IbisNode *node, const IbisParam *param);
void ibiscope_form_add_params(IbiscopeForm *form, const IbisNode *node);

/* Under the keyword's name, which is a link on any page but the node's own. */
void ibiscope_form_add_argument(IbiscopeForm *form, const IbisNode *node);

/* Whether @node says all that it has to say in its argument, as [Voltage Range] does. */
gboolean ibiscope_node_is_one_value(const IbisNode *node);

/* The arguments of all such children. */
void ibiscope_form_add_child_values(IbiscopeForm *form, const IbisNode *node);

/* These stand outside any group. The first lists the children that are not one value and that
 * @is_shown, which may be NULL, does not claim. */
void ibiscope_form_add_child_links(IbiscopeForm *form, const IbisNode *node,
                                   gboolean (*is_shown)(const IbisNode *child));
void ibiscope_form_add_help(IbiscopeForm *form, const IbisNode *node);

/* The rows of a keyword that should have none. */
void ibiscope_form_add_stray_rows(IbiscopeForm *form, const IbisNode *node);
