# scripts/translations makes the template and checks the catalogues.

# Read here, so that a new language makes meson configure again.
languages = []
foreach line : import('fs').read('LINGUAS').split('\n')
  if not line.startswith('#')
    languages += line.split()
  endif
endforeach

catalogues = i18n.gettext(meson.project_name(), languages: languages)[0]
