import { FileButton } from '../controls/parts.js';
import { EXAMPLES, openExample } from '../planning/examples.js';
import { addFiles, isReading } from '../planning/intake.js';

export function DropZone({ label }: { label: string }) {
  return (
    <div class="intake">
      <FileButton id="files" class="drop" multiple onFiles={addFiles}>
        <strong>{label}</strong>
        <small>CSV files or one Excel workbook. JSON and benchmark text work too.</small>
      </FileButton>
      <p class="hint">
        Not sure of the layout?{' '}
        <a href="template.xlsx" download>
          Download a template
        </a>
        .
      </p>
    </div>
  );
}

export function Welcome() {
  return (
    <div class="welcome">
      <h2>Where should your warehouses be?</h2>
      <p>
        Start with a list of customers, with their demand and their latitude and longitude. Add your sites, today’s
        network, plants or your own transport costs if you have them.
      </p>
      <DropZone label="Drop your files here, or choose them" />
      <p class="hint" role="status">
        {isReading.value && 'Reading…'}
      </p>
      <h3>Or try an example</h3>
      <ul class="examples">
        {EXAMPLES.map((example) => (
          <li key={example.title}>
            <button
              type="button"
              aria-label={example.title}
              aria-description={example.about}
              onClick={() => openExample(example)}
            >
              <strong>{example.title}</strong>
              <small>{example.about}</small>
            </button>
          </li>
        ))}
      </ul>
      <p class="hint">
        Your files are sent to this service, which keeps nothing. The study is kept in this browser.{' '}
        <a href="credits.txt">Credits and licences</a>
      </p>
    </div>
  );
}
