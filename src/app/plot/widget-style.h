/* How a figure looks inside a widget: the widget's font, in the light or dark theme. */
#pragma once

#include <gtk/gtk.h>

#include "plot/painter.h"

/* @font_scale is relative to the widget's font. The result lasts until that font changes. */
IbisStyle ibiscope_widget_style(GtkWidget *widget, IbisDrawParts parts, double font_scale);

/* Redraws @widget whenever the theme turns light or dark. */
void ibiscope_widget_follow_theme(GtkWidget *widget);

/* Tells assistive technology which curves @widget shows. @figure may be NULL. */
void ibiscope_widget_describe_figure(GtkWidget *widget, const IbisFigure *figure,
                                     const IbisView *view);
