/* Puts a lesson's claims to the test, by running its scenarios. It blocks. */
#pragma once

#include "core/lesson/claim.h"
#include "core/lesson/lesson.h"

typedef struct MfChecker MfChecker;

/* Borrows @lesson. Each scenario is run once, and kept until the checker is freed. */
MfChecker *mf_checker_new(const MfLesson *lesson);
void mf_checker_free(MfChecker *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(MfChecker, mf_checker_free)

/* Decides a @claim of step @index. Returns it with each side's value put in, such as "3.21 > 2",
 * which the caller frees; or NULL if a run fails or a measure has no value. */
char *mf_checker_decide(MfChecker *self, int index, const MfClaim *claim, gboolean *holds,
                        GError **error);
