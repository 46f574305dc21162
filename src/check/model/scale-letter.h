#pragma once

#include "check/check.h"

/* The scale letter that was probably meant by the letters that end @number, or 0. */
char ibis_intended_scale(IbisText number);

/* Reports that the number at @site, a value of @subject, should have had the letter @scale. */
void ibis_report_scale_letter(IbisCheck *check, IbisSite site, const char *subject,
                              const char *unit, char scale);
