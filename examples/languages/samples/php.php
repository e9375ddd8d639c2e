<ul>
<?php foreach ($items as $index => $item): // one row each ?>
  <li><?= "$index: $item->name costs {$prices[$item->class]}" ?></li>
<?php endforeach;
$total = (int) \Shop\sum($prices) * 1.2;
echo <<<HTML
    </ul>
    <p>$labels[total]: \$$total</p>
    HTML;
