# scripts/translations makes the template and checks the catalogues.
catalogues = i18n.gettext(meson.project_name())[0]
