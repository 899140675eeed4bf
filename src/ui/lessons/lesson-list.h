/* The lessons to choose from: the built-in ones, and those in the user's folder. */
#pragma once

#include "core/lesson/lesson.h"

#include <adwaita.h>

#define MF_TYPE_LESSON_LIST (mf_lesson_list_get_type())
G_DECLARE_FINAL_TYPE(MfLessonList, mf_lesson_list, MF, LESSON_LIST, AdwWindow)

/* A choice activates win.open-lesson on @parent. */
void mf_lesson_list_present(GtkWindow *parent);

/* One of @lesson's texts, in the user's language if it is built in. */
const char *mf_lesson_translate(const MfLesson *lesson, const char *text);
