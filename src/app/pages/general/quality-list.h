/* Lays out the items of the quality checklist that have one verdict. */
#pragma once

#include <gtk/gtk.h>

#include "report/quality.h"

/* How many different items have @verdict for any of @subjects. */
guint ibiscope_quality_count_items(const IbisQualitySubject *subjects, guint n_subjects,
                                   IbisVerdict verdict);

/* Each such item with its first few cases, and the rest behind a button. @subjects belong to
 * @quality, which the list keeps alive. Its links work within a page of that file. */
GtkWidget *ibiscope_quality_list_new(IbisQuality *quality, const IbisQualitySubject *subjects,
                                     guint n_subjects, IbisVerdict verdict);

/* "DQ_34 (Model)", or words for the whole file. The name leads, since GTK searches by prefix. Free
 * it. */
char *ibiscope_quality_subject_name(const IbisQualitySubject *subject);
