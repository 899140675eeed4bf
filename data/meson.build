if get_option('window')
  subdir('desktop')
endif
