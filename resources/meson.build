# The built-in examples, in the gallery's order: examples/NAME.march.
example_names = [
  'wedge-spectral', 'wedge', 'flat', 'layered', 'wedge-oblique', 'canyon', 'seamount', 'island',
  'front',
  'slice-flat', 'slice-upslope', 'slice-munk', 'lloyd-mirror', 'sediment', 'shelf-break',
  'absorption', 'sonar', 'chalk', 'sand-to-mud', 'wind', 'piling',
  'standard', 'ground-duct', 'surface-duct', 'elevated-duct', 'evaporation-duct', 'rising-duct',
  'two-rays', 'brewster', 'side-lobes', 'knife-edge', 'hill', 'valleys', 'jump',
  'coast', 'rough-sea', 'woods', 'cliff-echo', 'oxygen', 'base-station',
  'map-radio', 'map-noise', 'map-wedge',
  'pulse-wedge', 'pulse-echoes', 'pulse-shot', 'pulse-channel', 'pulse-rays',
  'paper-radio', 'paper-flat', 'paper-wedge',
]

# The data files that they name as example:FILE.
example_files = ['bay.asc', 'island.asc']

foreach name : example_names
  example_files += name + '.march'
endforeach

configure_file(output: 'example-names.h',
  configuration: {'MF_EXAMPLE_NAMES': '"' + '", "'.join(example_names) + '"'})

examples_resource = gnome.compile_resources('examples-resource',
  configure_file(input: 'examples.gresource.xml.in', output: 'examples.gresource.xml',
    configuration: {'FILES': '<file>' + '</file><file>'.join(example_files) + '</file>'}),
  source_dir: 'examples', c_name: 'mf_examples')

subdir('lessons')
