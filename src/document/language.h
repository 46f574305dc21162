/* The language of messages. Call these before any thread is started. */
#pragma once

/* Takes the user's locale, except for numbers: those have a decimal point everywhere, as in the
 * files that they come from and go into. */
void ibis_language_follow_user(void);

/* For output that programs read, which must be the same in every locale. */
void ibis_language_use_english(void);
