/* The pins of a connector model at the chosen size: its pin field with the swath, and a table of
 * totals. One pin is chosen in both. Where there are no pins, it says why. */
#pragma once

#include "app/pages/connector/connector-study.h"
#include "app/pages/connector/ibiscope-size-chooser.h"
#include "app/session/ibiscope-document.h"

#define IBISCOPE_TYPE_CONNECTOR_PINS (ibiscope_connector_pins_get_type())
G_DECLARE_FINAL_TYPE(IbiscopeConnectorPins, ibiscope_connector_pins, IBISCOPE, CONNECTOR_PINS,
                     GtkBox)

/* Signals:
 *   "studied" ()        There is a new study.
 *   "pin-picked" ()     The user chose another pin.
 *   "pin-activated" ()  The user double-clicked the chosen pin, or pressed Enter on it. */

/* Call it at most once, before the first model is set. */
void ibiscope_connector_pins_set_chooser(IbiscopeConnectorPins *self, IbiscopeSizeChooser *chooser);

void ibiscope_connector_pins_show_parts(IbiscopeConnectorPins *self, gboolean field,
                                        gboolean table);

/* @model is in the current snapshot. What is shown stays until a worker has studied it. */
void ibiscope_connector_pins_set_model(IbiscopeConnectorPins *self, IbiscopeDocument *document,
                                       const IbisNode *model);

/* Borrowed until the next "studied", and NULL before the first. Its snapshot may be an earlier one.
 */
IbiscopeStudy *ibiscope_connector_pins_get_study(IbiscopeConnectorPins *self);

/* An index into the study's pins, or IBIS_NO_PIN. Choosing emits nothing. */
int ibiscope_connector_pins_get_chosen(IbiscopeConnectorPins *self);
void ibiscope_connector_pins_choose(IbiscopeConnectorPins *self, int pin);
